import org.jspecify.annotations.NullMarked;

/** Index tracking by hybrid PCA, with no optimiser. */
@NullMarked
module io.hpca.skew {
  requires transitive io.hpca.core;
}
