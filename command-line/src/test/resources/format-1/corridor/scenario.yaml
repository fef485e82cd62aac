format: 1
version: "0.1.0"
name: "Hegyi's benchmark"
road:
  length_km: 6
  free_speed_kmh: 102
  wave_speed_kmh: 20
  capacity_vph: 4000
  lanes: 2
  non_compliance: 0.1
demand:
  points: [[0, 3500], [2, 3500], [2.25, 1000], [2.5, 1000]]
corridor:
  cell_km: 1
  sections: [{from_km: 5, to_km: 6, lanes: 3}]
  signs: [{from_km: 2, to_km: 3, initial_kmh: 78}, {from_km: 3, to_km: 4, initial_kmh: 72.5}]
  on_ramps: [{at_km: 4, demand: [[0, 500], [0.15, 1500], [0.35, 1500], [0.5, 500], [2.5, 500]], capacity_vph: 2000, metered: true, max_queue_veh: 100}]
  off_ramps: [{at_km: 2, share: 0.1}]
  incidents: [{at_km: 5, from_h: 1, to_h: 1.2, capacity_share: 0.7}]
  initial_density_vpk: [44, 44, 45, 48, 60, 64]
  initial_speed_kmh: [80, 80, 78, 72.5, 66, 62]
  step_s: 10
  drain: false
  sample_demand: true
noise:
  relative_sd: 0
  correlation: 0
  seed: 1
model:
  name: metanet
  relaxation_s: 18
  anticipation_km2ph: 60
  kappa_vpkl: 40
  merging: 0.0122
  shape: 1.867
  critical_density_vpkl: 33.5
  jam_density_vpkl: 180
  origin: speed
plant:
  name: metanet
  relaxation_s: 18
  anticipation_km2ph: 60
  kappa_vpkl: 40
  merging: 0.0122
  shape: 1.867
  critical_density_vpkl: 33.5
  jam_density_vpkl: 180
  origin: speed
emissions:
  name: copert
  fleet: paper
objective:
  pollutants: {CO: 1, NOx: 1, HC: 1}
  emission_weight: 0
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
  max_limit_kmh: 102
  min_limit_kmh: 20
  step_s: 60
  horizon_h: 0.1166666666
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
