# A corridor with the plug-in's cost term and cap. Without the cap, control would raise NOx above its limit.
format: 1
name: The example plug-in on a corridor
road: {length_km: 6, free_speed_kmh: 120, wave_speed_kmh: 20, capacity_vph: 4000, lanes: 2}
demand:
  points: [[0, 2500], [0.5, 2500]]
corridor:
  signs: [{from_km: 0, to_km: 2}, {from_km: 2, to_km: 4}, {from_km: 4, to_km: 6}]
model: lwr-cells
objective:
  emission_weight: 0.5
  terms:
    speed-differences: {weight: 1}
  caps:
    nox: {limit_g: 100}
