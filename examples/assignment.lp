\ Three workers take one job each, in the fewest hours.
Minimize
 hours: 4 ann_cut + 2 ann_sew + 8 ann_pack + 4 bob_cut + 3 bob_sew + 7 bob_pack
      + 3 eve_cut + 1 eve_sew + 6 eve_pack
Subject To
 ann:  ann_cut + ann_sew + ann_pack = 1
 bob:  bob_cut + bob_sew + bob_pack = 1
 eve:  eve_cut + eve_sew + eve_pack = 1
 cut:  ann_cut + bob_cut + eve_cut = 1
 sew:  ann_sew + bob_sew + eve_sew = 1
 pack: ann_pack + bob_pack + eve_pack = 1
Binaries
 ann_cut ann_sew ann_pack bob_cut bob_sew bob_pack eve_cut eve_sew eve_pack
End
