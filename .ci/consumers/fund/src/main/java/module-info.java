module example {
  requires io.hpca.skew;
  requires io.hpca.solvers;
}
