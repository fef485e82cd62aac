# The paper's case, as in scenarios/paper.yaml. This copy travels in the jar, so that edits there cannot change it.
format: 1
name: I-880 northbound
road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
demand:
  points: [[0, 5571.84], [2, 9000], [4, 5215.33]]  # [hours, veh/h]
noise: {relative_sd: 0, correlation: 0, seed: 1}
model: {name: ba-lwr, max_acceleration_mps2: 1}
emissions: {name: copert, fleet: paper}
objective:
  emission_weight: 0.333333333
  emission_scale: 0.3
  pollutants: {CO: 1, NOx: 1, HC: 1}
  speed_basis: running
  count_queue_emissions: false
control:
  name: mpc
  solver: indirect
  min_limit_kmh: 40
  max_limit_kmh: 120
  step_s: 60
  horizon_h: 4
  forecast: {name: ar1, profile: demand}
output: {interval_s: 10}
