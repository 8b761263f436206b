package io.skipfree.api.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The styles and script inside every report, and the hashes by which a content security policy admits them. */
public final class Assets {
    private static final String UPLOT = webjar("uplot");

    static final String STYLE = read(UPLOT + "/dist/uPlot.min.css") + "\n" + read("report/report.css");
    static final String SCRIPT = String.join(
            "\n",
            "/* uPlot: " + read(UPLOT + "/LICENSE") + " */",
            read(UPLOT + "/dist/uPlot.iife.min.js"),
            read("report/axes.js"),
            read("report/map.js"),
            read("report/path.js"),
            read("report/forecast.js"),
            read("report/charts.js"),
            read("report/live.js"));

    public static final String STYLE_HASH = hash(STYLE);
    public static final String SCRIPT_HASH = hash(SCRIPT);

    private Assets() {}

    /** The folder of an npm package on the class path, in whichever version is there. */
    public static String webjar(String name) {
        try {
            ClassPathResource pom = resource("META-INF/maven/org.webjars.npm/" + name + "/pom.properties");
            return "META-INF/resources/webjars/" + name + "/"
                    + PropertiesLoaderUtils.loadProperties(pom).getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Browsers turn CRLF into LF before they hash, so a checkout's line ends must not reach the hash. */
    public static String read(String path) {
        try {
            return resource(path).getContentAsString(UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ClassPathResource resource(String path) {
        return new ClassPathResource(path, Assets.class.getClassLoader());
    }

    private static String hash(String source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
