module example {
  requires io.hpca.solvers;
}
