package maxflow

// SeparateInBulk lets tests reach on small networks what Separate keeps for large ones.
var SeparateInBulk = (*Network[int64]).separateInBulk
