format: 1
version: "0.1.0"
name: I-880 northbound
road:
  length_km: 10
  free_speed_kmh: 120
  wave_speed_kmh: 24
  capacity_vph: 8400
  non_compliance: 0
demand:
  points: [[0, 6000], [0.25, 9500], [0.5, 5000]]
noise:
  relative_sd: 0
  correlation: 0
  seed: 1
detectors:
  relative_sd: 0.02
  delay_s: 60
model:
  name: ba-lwr
  max_acceleration_mps2: 1
plant:
  name: ba-lwr
  max_acceleration_mps2: 1
emissions:
  name: copert
  fleet: paper
objective:
  pollutants: {CO: 1, NOx: 1, HC: 1}
  emission_weight: 0.333333333
  emission_scale: 0.3
  speed_basis: running
  count_queue_emissions: false
  relative: false
control:
  name: mpc
  margin_sd: 4
  density_margin_sd: 1
  spare_capacity: 0
  max_limit_kmh: 120
  min_limit_kmh: 40
  step_s: 60
  horizon_h: 4
  signs:
    increment_kmh: 10
    max_change_kmh: 20
    min_hold_s: 120
  solver:
    name: indirect
  forecast:
    name: ar1
    memory_h: 2
    profile: demand
  estimator:
    name: kalman
    model_sd: 0.02
    detector_sd: 0.05
    demand_sd: 0.02
output:
  interval_s: 10
