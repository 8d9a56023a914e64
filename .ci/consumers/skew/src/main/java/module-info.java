module example {
  requires io.hpca.skew;
}
