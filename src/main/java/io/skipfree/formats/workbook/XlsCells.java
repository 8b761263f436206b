package io.skipfree.formats.workbook;

import io.skipfree.formats.text.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** The cells of an .xls sheet. They are held and sorted, as programs write them in any order, and there are few. */
final class XlsCells {
    private static final int VALUE_BYTES = 56;
    private static final int RANGE_BYTES = 100;

    /** A number, where there is no text. */
    private record Value(
            int row, int column, int style, @Nullable String text, double number, boolean isFormula) {
        boolean isZeroOrEmpty() {
            return text == null ? number == 0 : text.isEmpty();
        }
    }

    private final Meter meter;
    private final List<Value> values = new ArrayList<>();
    private final List<CellRangeAddress> merged = new ArrayList<>();

    XlsCells(XlsRecords records, List<String> strings, Meter meter) {
        this.meter = meter;
        while (records.next()) {
            switch (records.type()) {
                case NumberRecord.sid -> {
                    NumberRecord cell = records.read(NumberRecord::new);
                    add(cell, null, cell.getValue());
                }
                case RKRecord.sid -> {
                    RKRecord cell = records.read(RKRecord::new);
                    add(cell, null, cell.getRKNumber());
                }
                case MulRKRecord.sid -> addAll(records.read(MulRKRecord::new));
                case LabelSSTRecord.sid -> {
                    LabelSSTRecord cell = records.read(LabelSSTRecord::new);
                    add(cell, XlsRecords.parsed(() -> strings.get(cell.getSSTIndex())), 0);
                }
                case LabelRecord.sid -> {
                    LabelRecord cell = records.read(LabelRecord::new);
                    add(cell, meter.keep(cell.getValue()), 0);
                }
                case BoolErrRecord.sid -> {
                    BoolErrRecord cell = records.read(BoolErrRecord::new);
                    add(cell, cell.isBoolean() ? Cell.truth(cell.getBooleanValue()) : error(cell.getErrorValue()), 0);
                }
                case FormulaRecord.sid -> addFormula(records);
                case MergeCellsRecord.sid -> addRanges(records.read(MergeCellsRecord::new));
                default -> {}
            }
        }
        values.sort(Comparator.comparingInt(Value::row).thenComparingInt(Value::column));
    }

    List<CellRangeAddress> merged() {
        return merged;
    }

    /**
     * The format has no mark for a formula that lacks its result: programs save 0 or empty text. So where Excel has not
     * calculated the workbook, and no formula of the sheet gave anything else, none is believed.
     */
    Sheet open(Cell cell, Styles styles, boolean isCalculatedByExcel) {
        boolean isCalculated =
                isCalculatedByExcel || values.stream().anyMatch(value -> value.isFormula() && !value.isZeroOrEmpty());
        return new Sheet() {
            private int next;
            private int row = -1;

            @Override
            public long nextRow() {
                row = next < values.size() ? values.get(next).row() : -1;
                return row + 1L;
            }

            @Override
            public @Nullable Cell nextCell() {
                if (next == values.size() || values.get(next).row() != row) {
                    return null;
                }
                Value value = values.get(next++);
                if (next < values.size()
                        && values.get(next).row() == row
                        && values.get(next).column() == value.column()) {
                    throw Book.damaged();
                }
                cell.begin(value.column(), styles.formatOf(value.style()), value.isFormula() ? "" : null);
                if (value.isFormula() && !isCalculated) {
                    cell.uncalculated();
                } else if (value.text() != null) {
                    cell.text(value.text());
                } else {
                    cell.number(value.number());
                }
                return cell;
            }
        };
    }

    /** A result that is text comes in a record of its own, after any that say how the formula is shared. */
    private void addFormula(XlsRecords records) {
        FormulaRecord cell = records.read(FormulaRecord::new);
        if (cell.hasCachedResultString()) {
            while (records.type() != StringRecord.sid) {
                if (!records.next() || records.type() == FormulaRecord.sid) {
                    throw Book.damaged();
                }
            }
            add(cell, meter.keep(records.read(StringRecord::new).getString()), 0);
            return;
        }
        String text = switch (XlsRecords.parsed(cell::getCachedResultTypeEnum)) {
            case NUMERIC -> null;
            case BOOLEAN -> Cell.truth(cell.getCachedBooleanValue());
            case ERROR -> error(cell.getCachedErrorValue());
            default -> "";
        };
        add(cell, text, cell.getValue());
    }

    private void addAll(MulRKRecord cells) {
        for (int at = 0; at < cells.getNumColumns(); at++) {
            add(new Value(
                    cells.getRow(),
                    cells.getFirstColumn() + at,
                    cells.getXFAt(at),
                    null,
                    cells.getRKNumberAt(at),
                    false));
        }
    }

    private void add(CellValueRecordInterface cell, @Nullable String text, double number) {
        add(new Value(cell.getRow(), cell.getColumn(), cell.getXFIndex(), text, number, cell instanceof FormulaRecord));
    }

    private void add(Value value) {
        if (value.column() < 0 || value.column() >= Sheet.MOST_COLUMNS) {
            throw Book.damaged();
        }
        meter.scratch(VALUE_BYTES);
        values.add(value);
    }

    private void addRanges(MergeCellsRecord ranges) {
        for (int at = 0; at < ranges.getNumAreas(); at++) {
            meter.scratch(RANGE_BYTES);
            merged.add(ranges.getAreaAt(at));
        }
    }

    private String error(int code) {
        return meter.keep(ErrorEval.getText(code));
    }
}
