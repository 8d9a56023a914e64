/** Runs strategies side by side, and works out the figures of the paper's empirical section. */
@NullMarked
package io.hpca.examples.study;

import org.jspecify.annotations.NullMarked;
