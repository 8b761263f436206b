package io.skipfree.formats.logs;

import static io.skipfree.analysis.simulation.Simulations.number;
import static io.skipfree.analysis.simulation.Simulations.plainQueue;
import static io.skipfree.analysis.simulation.Simulations.solveUpload;
import static io.skipfree.analysis.simulation.Simulations.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.Requests;
import io.skipfree.analysis.simulation.Simulations;
import io.skipfree.formats.ReadLimits;
import io.skipfree.formats.RequestReader;
import io.skipfree.formats.SolveRequest;
import io.skipfree.model.RefusedException;
import io.skipfree.model.SizeGuard;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalLogTest {

    private static final String REQUEST =
            Simulations.request(plainQueue(0.6, 1, 9), "units: {time: 'minute'}, simulate: {serviceTime: {cv: 0}}");

    /** Over the turn of a year, with a quarter of a second in the last. */
    private static final List<Instant> TIMES = Stream.of(
                    "2024-12-31T23:58:00Z", "2024-12-31T23:59:30Z", "2025-01-01T00:04:00.250Z")
            .map(Instant::parse)
            .toList();

    private final List<String> warnings = new ArrayList<>();

    /** The arrivals in minutes. A line of the log ends at each "¶". */
    private double[] read(String log, String... parameters) throws IOException {
        return read(log.replace('¶', '\n').getBytes(UTF_8), parameters);
    }

    private double[] read(byte[] log, String... parameters) throws IOException {
        Map<String, String> query = new HashMap<>(Map.of("arrivalsAt", Integer.toString(REQUEST.length())));
        for (int at = 0; at < parameters.length; at += 2) {
            query.put(parameters[at], parameters[at + 1]);
        }
        SolveRequest request = RequestReader.read(
                new SequenceInputStream(
                        new ByteArrayInputStream(REQUEST.getBytes(UTF_8)), new ByteArrayInputStream(log)),
                null,
                query,
                ReadLimits.DEFAULT,
                SizeGuard.NONE);
        warnings.addAll(request.warnings());
        return request.analysisOptions().simulation().arrivals();
    }

    /** The lines are written by java.time, in the zone given. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                          | yyyy-MM-dd'T'HH:mm:ss.SSSX                                      | Z
            time                        | yyyy-MM-dd HH:mm:ss.SSSSSSSSSxxx                                | +05:30
            ``                          | yyyy-MM-dd HH:mm:ss,SSS 'INFO [main] order 17 at 10:00:00'      | Z
            ``                          | '10.0.0.1 - - ['dd/MMM/yyyy:HH:mm:ss Z'] "GET /a,b HTTP/1.1" 200' | -07:00
            ``                          | MMM ppd HH:mm:ss 'web01 app[12]: request'                       | Z
            ``                          | EEE, dd MMM yyyy HH:mm:ss 'GMT'                                 | Z
            ``                          | '['EEE MMM dd HH:mm:ss.SSSSSS yyyy'] [core:notice]'             | Z
            ``                          | yyyy/MM/dd HH:mm:ss '[error] 12#0'                              | Z
            `#Fields: date time method` | yyyy-MM-dd HH:mm:ss 'GET'                                       | Z
            ``                          | yyyyMMdd'T'HHmmssX                                              | Z
            ``                          | HH:mm:ss.SSS                                                    | Z
            ``                          | '{"level":"info","ts":"'yyyy-MM-dd'T'HH:mm:ss.SSSX'","n":1}'    | Z
            ``                          | '7,'yyyy-MM-dd HH:mm:ss',200,/a'                                | Z
            id,Call start,Talk time     | '7,'M/d/yyyy h:mm:ss a',00:03:10'                               | Z
            Datum;Zeit;Kunde            | dd.MM.yyyy;HH:mm:ss';Müller'                                    | Z
            Calls¶¶Date,Time,Queue      | dd-MMM-yy,HH:mm:ss',sales'                                      | Z
            "@timestamp","response_time" | '"'MMM d, yyyy '@' HH:mm:ss.SSS'",12'                          | Z
            closed_at,created_at        | '2026-01-01 00:00:00 UTC,'yyyy-MM-dd HH:mm:ss 'UTC'             | Z
            """)
    void timestampsAreReadAsLogsWriteThem(String header, String pattern, String zone) throws IOException {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.of(zone));
        String lines = TIMES.stream().map(format::format).collect(Collectors.joining("\r\n"));
        assertThat(read("\uFEFF" + (header.isEmpty() ? "" : header + "\r\n") + lines))
                .containsExactly(new double[] {0, 1.5, pattern.contains("SSS") ? 6 + 0.25 / 60 : 6}, within(1e-9));
        assertThat(warnings).noneMatch(warning -> warning.contains("Left out"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            16¶10¶11.5¶
            time¶0¶1,5¶6
            id;Arrival (s)¶1;0¶2;90,0¶3;360
            time_ms¶0¶90000¶3.6e+05
            1735689480¶1735689570¶1735689840
            timestamp,path¶1735689480000,/a¶1735689570000,/b¶1735689840000,/c
            1735689480.000 12 10.0.0.1¶1735689570.000 9 10.0.0.1¶1735689840.000 9 10.0.0.2
            {"ts":1735689480000000}¶{"ts":1735689570000000}¶{"ts":1735689840000000}
            2025-03-30T01:58:00+01:00¶2025-03-30T01:59:30+01:00¶2025-03-30T03:04:00+02:00
            Feb 28 23:58:00 a¶Feb 28 23:59:30 a¶Mar  1 00:04:00 a
            """)
    void numbersAndZonesAreToo(String log) throws IOException {
        assertThat(read(log)).containsExactly(new double[] {0, 1.5, 6}, within(1e-6));
    }

    @Test
    void whatAFileLeavesOpenIsAskedForAndTaken() throws IOException {
        String log = "start,end¶01/02/2025 10:00,01/02/2025 11:00¶02/02/2025 10:00,02/02/2025 10:30";
        assertThatThrownBy(() -> read(log)).hasMessageContaining("dateOrder");
        assertThat(read(log, "dateOrder", "dmy")).containsExactly(0, 1440);
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("from the column \"start\"") && warning.contains("timeColumn"));
        assertThat(read(log, "dateOrder", "mdy", "timeColumn", "End")).containsExactly(0, 31 * 1440 - 30);
        assertThat(read("0¶2", "timesIn", "hours")).containsExactly(0, 120);
    }

    @Test
    void whatWasNotReadIsNamed() throws IOException {
        assertThat(read("2025-01-01 10:00:00 ERROR¶\tat Shop.order¶\tat Shop.main¶2025-01-01 10:01:00 INFO"))
                .containsExactly(0, 1);
        read("minute,requests¶0,40¶1,55");
        read("time¶"
                + IntStream.range(0, 40)
                        .mapToObj(at -> Integer.toString(at / 20))
                        .collect(Collectors.joining("¶")));
        assertThat(String.join(" ", warnings))
                .contains(
                        "2 lines, of which the first is line 2",
                        "\"requests\" was not read",
                        "same unit of time",
                        "played as bursts");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,id¶1,a¶soon,b                          | line 3: "soon" under "time" is not a time
            2025-01-01 10:00¶17                         | line 2: The time is not written like those above
            name,colour¶a,red                           | No column holds times
            nothing here                                | No time was found
            interarrival¶1¶2                            | times between arrivals
            2025-02-30 10:00                            | day 30 of month 2
            13/01/2025 10:00¶01/13/2025 10:00           | Write them all alike
            time,id¶"1,200",a¶"2,400",b                 | may be in thousands
            """)
    void faultsAreNamed(String log, String cause) {
        assertThatThrownBy(() -> read(log)).isInstanceOf(RefusedException.class).hasMessageContaining(cause);
    }

    @Test
    void aWorkbooksDatesAreRead() throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            HSSFCellStyle style = book.createCellStyle();
            style.setDataFormat((short) 22);
            sheet.createRow(0).createCell(0).setCellValue("Arrived");
            for (int row = 1; row <= 2; row++) {
                HSSFCell cell = sheet.createRow(row).createCell(0);
                cell.setCellValue(LocalDateTime.of(2025, 3, 4, 9, 10 * row));
                cell.setCellStyle(style);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            assertThat(read(bytes.toByteArray())).containsExactly(new double[] {0, 10}, within(1e-9));
        }
    }

    @Test
    void aLogGoesBesideTheRequestInAnyOfThreeWays() {
        String log = "time\n0\n0.5\n1\n10\n";
        for (List<String> fields :
                List.of(List.of("request", "arrivals"), List.of("file", "arrivals"), List.of("request", "file"))) {
            assertThat(number(
                            solveUpload(fields.get(0), REQUEST, fields.get(1), log),
                            "/result/simulation/measures/meanWait"))
                    .isCloseTo(0.375, within(1e-12));
        }
        assertThat(upload("arrivals", log).problem(400, "unreadable")).contains("no model");
        assertThat(upload("file", "timestamp,path\n2025-01-01 10:00,/a\n").problem(400, "unreadable"))
                .contains("log of arrivals");
        assertThat(upload("file", Requests.twoStatesCsv(), "arrivals", log).problem(422, "invalid"))
                .contains("goes with a model of the type");
        assertThat(upload("file", REQUEST, "timeColumn", "start").problem(422, "invalid"))
                .contains("there is none");
    }
}
