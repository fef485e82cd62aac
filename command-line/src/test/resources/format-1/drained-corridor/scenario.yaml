format: 1
version: "0.1.0"
name: A drained corridor
road:
  length_km: 6
  free_speed_kmh: 110
  wave_speed_kmh: 20
  capacity_vph: 6000
  lanes: 3
  non_compliance: 0
demand:
  points: [[0, 3000], [0.3, 4400], [0.8, 2500]]
corridor:
  cell_km: 0.5
  sections: [{from_km: 5, to_km: 6, lanes: 2}]
  signs: [{from_km: 1, to_km: 2}]
  on_ramps: [{at_km: 3, demand: [[0, 500], [0.3, 1100], [0.8, 400]], metered: true}]
  off_ramps: [{at_km: 2.5, share: 0.1}]
  incidents: [{at_km: 4, from_h: 0.1, to_h: 0.2, capacity_share: 0.5}]
  initial_density_vpk: 20
  drain: true
  sample_demand: false
noise:
  relative_sd: 0
  correlation: 0
  seed: 1
model:
  name: lwr-cells
plant:
  name: lwr-cells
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
  name: feedback
  set_point: 0.95
  meter_gain_kmh: 40
  proportional_gain_kmh: 100
  integral_gain_kmh: 30
  max_limit_kmh: 110
  min_limit_kmh: 40
  step_s: 60
  horizon_h: 0.25
  solver:
    name: direct
    moves: 5
    steps_per_move: 1
    change_penalty_veh_h: 0.4
    queue_penalty: 20
    starts: 3
    iterations: 40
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
