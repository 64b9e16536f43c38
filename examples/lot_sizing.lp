\ Lot sizing over four months. Once the setups are fixed, making and storing is a network flow.
Minimize
 cost: 50 setup1 + 50 setup2 + 50 setup3 + 50 setup4
     + 2 make1 + 3 make2 + 2.5 make3 + 3 make4 + stock1 + stock2 + stock3
Subject To
 demand1: make1 - stock1 = 20
 demand2: stock1 + make2 - stock2 = 35
 demand3: stock2 + make3 - stock3 = 10
 demand4: stock3 + make4 = 40
 capacity1: make1 - 60 setup1 <= 0
 capacity2: make2 - 60 setup2 <= 0
 capacity3: make3 - 60 setup3 <= 0
 capacity4: make4 - 60 setup4 <= 0
Binaries
 setup1 setup2 setup3 setup4
End
