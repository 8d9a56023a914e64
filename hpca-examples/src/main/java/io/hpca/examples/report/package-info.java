/** Presents a trial and its study: as tables of text, as JSON and as one self-contained page. */
@NullMarked
package io.hpca.examples.report;

import org.jspecify.annotations.NullMarked;
