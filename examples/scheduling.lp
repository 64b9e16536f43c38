\ Scheduling with precedences: each of three parts goes into each of three products.
\ The rows are the arcs of K(3,3), so the start times form a conetwork matrix that is not network.
\ The frame and the motor share a machine, and frame_first decides their order.
Minimize
 lateness: 3 bike + 2 scooter + trike
Subject To
 frame_bike: bike - frame >= 4
 frame_scooter: scooter - frame >= 3
 frame_trike: trike - frame >= 5
 motor_bike: bike - motor >= 6
 motor_scooter: scooter - motor >= 2
 motor_trike: trike - motor >= 4
 wheels_bike: bike - wheels >= 2
 wheels_scooter: scooter - wheels >= 7
 wheels_trike: trike - wheels >= 3
 frame_then_motor: motor - frame - 20 frame_first >= -17
 motor_then_frame: frame - motor + 20 frame_first >= 2
Bounds
 wheels >= 1
Binaries
 frame_first
End
