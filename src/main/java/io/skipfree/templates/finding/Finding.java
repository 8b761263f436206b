package io.skipfree.templates.finding;

/**
 * Something that a template found. Each is a record, which is stored and served under its own name ({@code SimpleRule}
 * as {@code simpleRule}) with its components as fields. Those names are promised, and stored results may lack a
 * component that is newer than they are.
 */
public sealed interface Finding permits StockFinding, DemandFinding, MachineFinding, PoolFinding {
    /** The finding in words. */
    String sentence();
}
