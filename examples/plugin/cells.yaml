# A lane drop on the plug-in's cell model. The peak is above the two lanes' capacity, so a queue forms and lowers it.
format: 1
name: The example plug-in's cell model
road: {length_km: 6, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 6300, lanes: 3}
demand:
  points: [[0, 3000], [0.1, 4600], [0.3, 4600], [0.4, 3900], [0.8, 3900]]
corridor:
  sections: [{from_km: 5, to_km: 6, lanes: 2}]
  signs: [{from_km: 1, to_km: 3}]
model: {name: drop-cells, drop: 0.1}
objective: {emission_weight: 0}
control: {min_limit_kmh: 20, horizon_h: 0.25}
