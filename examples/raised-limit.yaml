# Vary model.name. Under BA-LWR a limit that rises over a queue recovers less capacity than LWR promises.
format: 1
name: A limit raised over a queue
road: {length_km: 10, free_speed_kmh: 120, wave_speed_kmh: 24, capacity_vph: 8400}
demand:
  points: [[0, 5571.84], [2, 9000], [4, 5215.33]]
objective: {emission_weight: 0.666666667}
control:
  name: schedule
  schedule: [[0, 90], [2, 105]]
