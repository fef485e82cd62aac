# The paper's road with the plug-in's traffic and emission models. docs/extending.md has the commands.
format: 1
name: The example plug-in
road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
demand:
  points: [[0, 5571.84], [2, 9000], [4, 5215.33]]
model: {name: drop-queue, drop: 0.05}
emissions: {name: parabola, best_speed_kmh: 70}
control:
  solver: {name: direct, moves: 6, steps_per_move: 5}
  horizon_h: 1
