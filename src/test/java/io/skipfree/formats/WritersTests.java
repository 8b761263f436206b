package io.skipfree.formats;

import static io.skipfree.formats.Requests.describe;
import static io.skipfree.formats.Requests.json;
import static io.skipfree.formats.Requests.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skipfree.engine.Monitor;
import io.skipfree.engine.Solution;
import io.skipfree.engine.SolveOptions;
import io.skipfree.engine.Solver;
import io.skipfree.model.Criterion;
import io.skipfree.model.Model;
import io.skipfree.model.Objective;
import io.skipfree.model.RootRule;
import io.skipfree.model.StateNames;
import io.skipfree.model.Time;
import io.skipfree.model.TreeBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WritersTests {
    private static byte[] written(SolveRequest request) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ModelWriter.write(request, out);
        return out.toByteArray();
    }

    private static String reference(Model model) {
        return model.stateNames().name(model.referenceState());
    }

    private static Solution solve(SolveRequest request) {
        return Solver.solve(request.model(), request.criterion(), SolveOptions.DEFAULT, Monitor.NONE);
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("api-spec/examples"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleComesBackTheSame(Path example) throws IOException {
        SolveRequest first = read(Files.readAllBytes(example), null);
        SolveRequest second = read(written(first), "application/json");
        // A template's limited measures become amounts, which follow the moves.
        boolean gainsAmounts = first.template() != null && !first.limits().isEmpty();
        assertThat(gainsAmounts ? describe(second).replaceAll("}.*", "}") : describe(second))
                .isEqualTo(describe(first));
        assertThat(second.limits()).hasSameSizeAs(first.limits());
        assertThat(reference(second.model())).isEqualTo(reference(first.model()));
        assertThat(second.criterion()).isEqualTo(first.criterion());
        assertThat(second.baseline()).isEqualTo(first.baseline());
        assertThat(second.name()).isEqualTo(first.name());
        assertThat(second.warnings()).isEmpty();
        assertThat(solve(second).values()).containsExactly(solve(first).values(), within(1e-6));
    }

    @Test
    void keepsOptionsAndAwkwardNames() throws IOException {
        SolveRequest first = json(
                "{'options':{'timeLimitSeconds':2.5,'rootRule':'first-return','initialPolicy':{'states':{'1':'b'}}},"
                        + Requests.line(3).replace("'a'", "'\\u0022\\n😀'") + "}");
        SolveRequest second = read(written(first), null);
        assertThat(describe(second)).isEqualTo(describe(first));
        assertThat(second.initialPolicy()).containsExactly(-1, 1, -1);
        assertThat(second.timeLimitSeconds()).isEqualTo(2.5);
        assertThat(second.rootRule()).isEqualTo(RootRule.FIRST_RETURN);
    }

    @Test
    void aReferenceStateThatIsNotTheRootIsKept() throws IOException {
        TreeBuilder tree = new TreeBuilder(Time.CONTINUOUS, Objective.COST, 3, 6, 0);
        for (int node = 0; node < 3; node++) {
            tree.node(node - 1);
            tree.action(0, node, node);
            tree.action(1, -node, node);
        }
        Model model = tree.build(StateNames.numbered(0, 3), List.of("a", "b"), 2);
        SolveRequest first = new SolveRequest(
                null,
                "line",
                model,
                null,
                new Criterion.Average(),
                null,
                RootRule.AVERAGE_COST,
                null,
                new int[] {0, 0, 1},
                List.of());
        SolveRequest second = read(written(first), null);
        assertThat(describe(second)).isEqualTo(describe(first));
        assertThat(reference(second.model())).isEqualTo("2");
        assertThat(second.baseline()).containsExactly(0, 0, 1);
    }

    @Test
    void noCellStartsAFormulaUnderAnySeparator() throws IOException {
        Random random = new Random(4);
        String alphabet = "a1;,\t\n\r \"'=+-@(";
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (StatesCsvWriter csv = new StatesCsvWriter(out)) {
            for (int row = 0; row < 20_000; row++) {
                String name = random.ints(random.nextInt(1, 6), 0, alphabet.length())
                        .mapToObj(at -> alphabet.substring(at, at + 1))
                        .collect(Collectors.joining());
                csv.row("s", name, 1, 0);
            }
            csv.row("-3", "1+cmd|x!A0", 1, 0);
        }
        assertThat(out.toString(UTF_8))
                .doesNotContainPattern("[;\t\n\r][\" ]*[-=+@]")
                .doesNotContainPattern("s,[\" ]*[=+@]");
    }

    @Test
    void gainAndMixHaveColumnsWhereTheyApply() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (StatesWriter csv = new StatesWriter(out, false, true, true)) {
            csv.row("a", "fast", 1, 0.5, 2.5, new TreeMap<>(Map.of("fast", 0.75, "slow", 0.25)));
            csv.row("b", "slow", 0, 0.5, -1.0, null);
        }
        assertThat(out.toString(UTF_8).lines())
                .containsExactly(
                        "state,action,value,probability,gain,mix",
                        "a,fast,1.0,0.5,2.5,\"{\"\"fast\"\":0.75,\"\"slow\"\":0.25}\"",
                        "b,slow,0.0,0.5,-1.0,");
    }

    @Test
    void aFailureOfTheStreamIsThrownAsItIs() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThatThrownBy(() -> ModelWriter.write(json("{" + Requests.line(500) + "}"), closed))
                .isExactlyInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            idle | idle
            =SUM(A1) | '=SUM(A1)
            +1 | '+1
            @x | '@x
            -2+3 | '-2+3
            ` =1` | ' =1
            ＝1 | '＝1
            '=1 | ''=1
            'tis | 'tis
            -3 | -3
            -2.5e-3 | -2.5e-3
            web,batch | "web,batch"
            a;=1+1;b | "a;'=1+1;b"
            a\t@x | "a\t'@x"
            a; "=1" | "a;' ""=1""\"
            a;'=1 | "a;''=1"
            a;b | "a;b"
            =A("x") | "'=A(""x"")"
            """)
    void namesStayTextAndNumbersStayNumbers(String name, String cell) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (StatesCsvWriter csv = new StatesCsvWriter(out)) {
            csv.row(name, name, -1.5, 0.25);
        }
        assertThat(out.toString(UTF_8))
                .isEqualTo("state,action,value,probability\r\n" + cell + "," + cell + ",-1.5,0.25\r\n");
    }
}
