package io.skipfree.program.explore;

import io.skipfree.model.Model;
import io.skipfree.program.run.Ledger;
import java.util.Map;

/**
 * A program's model, and what its states and actions mean.
 *
 * @param amounts by action index, counted like the cost: each column that was used, or that is named in so many words.
 *     It is empty if nothing is named and nothing is paid once
 */
public record Explored(Model model, ReachedStates states, ActionTable actions, Map<Ledger.Column, double[]> amounts) {}
