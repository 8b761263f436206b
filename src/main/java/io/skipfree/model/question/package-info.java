/** What a request asks beside the optimum, as readers hand it to the analysis. */
@BetweenLayers
@NullMarked
package io.skipfree.model.question;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
