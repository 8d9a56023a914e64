/** The benchmarks behind every figure in the docs. */
@NullMarked
package io.hpca.examples.benchmark;

import org.jspecify.annotations.NullMarked;
