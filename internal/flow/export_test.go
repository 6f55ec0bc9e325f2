package flow

// MinCutByPseudoflow lets tests reach on small networks what MinCut keeps for large ones.
var MinCutByPseudoflow = (*Network[int64]).minCutByPseudoflow
