package io.skipfree.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code that compiled against a release's public types still does. */
class ReleasedTypesTest {

    public record Point(int x) {}

    public record WiderPoint(int x, int y) {}

    public record KinderPoint(int x, int y) {
        public KinderPoint(int x) {
            this(x, 0);
        }
    }

    public interface Shape {
        int area();
    }

    public interface Solid extends Shape {
        int volume();
    }

    public interface Flat extends Shape {
        default int volume() {
            return 0;
        }
    }

    @ParameterizedTest
    @MethodSource("io.skipfree.released.Recorder#releases")
    void everyReleasedTypeKeepsItsMembers(Path release) throws IOException {
        List<String> released = Files.readAllLines(release.resolve("types.txt"));

        assertThat(released).contains("engine.Solver: is a class");
        assertThat(PublicTypes.breaks(released, PublicTypes.onClassPath())).isEmpty();
    }

    @Test
    void aRemovalIsCaught() {
        assertThat(breaks(Point.class, WiderPoint.class)).containsExactly("Gone: T: public new(int)");
        assertThat(breaks(Flat.class, Shape.class)).contains("Gone: T: public int volume()");
        assertThat(PublicTypes.breaks(PublicTypes.of(Point.class, "T"), PublicTypes.of(Point.class, "moved.T")))
                .contains("Gone: T: is a record");
    }

    @Test
    void soIsANewAbstractMethod() {
        assertThat(breaks(Shape.class, Solid.class)).containsExactly("Needs a default: T: must implement int volume()");
    }

    @Test
    void additionsPass() {
        assertThat(breaks(Point.class, KinderPoint.class)).isEmpty();
        assertThat(breaks(Shape.class, Flat.class)).isEmpty();
    }

    private static List<String> breaks(Class<?> released, Class<?> now) {
        return PublicTypes.breaks(PublicTypes.of(released, "T"), PublicTypes.of(now, "T"));
    }
}
