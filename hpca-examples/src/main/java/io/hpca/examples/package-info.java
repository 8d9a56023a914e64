/** Short programs to read and run. Each needs no file and no argument. */
@NullMarked
package io.hpca.examples;

import org.jspecify.annotations.NullMarked;
