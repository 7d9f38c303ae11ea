# Finds the appointment schedule with the least waiting and overtime. Clinic.java is compiled on the spot.
#   winnow run examples/java/clinic.yaml
model:
  source: Clinic.java
  parameters: {patients: 18, noShowRate: 0.1, overtimeWeight: 10}
systems:
  grid:
    gap: 8..15 step 0.5       # minutes between appointments
    atOpening: 1..4           # patients booked for the first minute
    booking: [single, pairs]
  where: ["gap * (18 - atOpening) <= 210"]
objective: minimize
procedure: {name: kn, delta: 5, n0: 50, crn: true}
seed: 1
