import org.jspecify.annotations.NullMarked;

/** Index tracking by hybrid PCA, with no optimiser. */
@NullMarked
module io.hpca.skew {
  requires transitive io.hpca.core;
  requires com.google.common;

  exports io.hpca.skew;
  exports io.hpca.skew.calibration;
}
