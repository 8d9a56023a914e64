import org.jspecify.annotations.NullMarked;

/** Index tracking by hybrid PCA, with no optimiser. */
@NullMarked
@SuppressWarnings("module") // The benchmarks, which time the kernels, are compiled later.
module io.hpca.skew {
  requires transitive io.hpca.core;
  requires com.google.common;

  exports io.hpca.skew;
  exports io.hpca.skew.calibration;
  exports io.hpca.skew.study;
  exports io.hpca.skew.kernel to
      io.hpca.examples;
}
