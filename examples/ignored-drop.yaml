# Vary model.name; the plant keeps its capacity drop. A controller that believes LWR leaves no spare capacity,
# so noise starts a queue while the limit is still rising.
format: 1
name: Ignoring the capacity drop
road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
demand:
  points: [[0, 5571.84], [2, 9000], [4, 5215.33]]
noise: {relative_sd: 0.02, correlation: 0.8, seed: 1}
plant: {name: ba-lwr}
objective: {emission_weight: 0.666666667}
