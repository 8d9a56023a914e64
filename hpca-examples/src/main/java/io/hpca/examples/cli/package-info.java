/** The {@code hpca} command. */
@NullMarked
package io.hpca.examples.cli;

import org.jspecify.annotations.NullMarked;
