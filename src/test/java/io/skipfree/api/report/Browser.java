package io.skipfree.api.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import com.deque.html.axecore.results.Results;
import com.deque.html.axecore.selenium.AxeBuilder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;
import org.springframework.util.FileSystemUtils;

/**
 * A headless browser, as installed: Chromium, or Firefox with {@code -Dskipfree.browser=firefox}. The browser and its
 * driver are both named to Selenium, so that it never downloads either.
 */
public abstract class Browser {
    static final int WIDTH = 1200;
    static final int HEIGHT = 800;
    static final int PHONE_WIDTH = 360;
    static final int PHONE_HEIGHT = 740;

    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("skipfree.browser.seconds", 60));

    private static Browser shared;
    private static boolean hasExplained;

    public final RemoteWebDriver driver;

    /** Where downloads are saved. */
    public final Path downloads;

    Browser(RemoteWebDriver driver, Path downloads) {
        this.driver = driver;
        this.downloads = downloads;
    }

    /**
     * The one browser of all tests, on an empty page. Skips the calling test where there is none, or fails it if
     * SKIPFREE_REQUIRE_BROWSER is true.
     */
    public static synchronized Browser shared() {
        if (shared == null) {
            shared = switch (System.getProperty("skipfree.browser", "chromium")) {
                case "chromium" -> Chromium.start();
                case "firefox" -> Firefox.start();
                default -> fail("skipfree.browser must be chromium or firefox.");
            };
            Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
        }
        shared.reset();
        return shared;
    }

    /** The program that the setting {@code skipfree.NAME} names, or else the first on PATH with one of these names. */
    static File program(String name, String... otherNames) {
        String given = System.getProperty("skipfree." + name);
        Optional<File> found = given != null
                ? Optional.of(new File(given)).filter(File::canExecute)
                : onPath(name)
                        .or(() -> Arrays.stream(otherNames)
                                .flatMap(other -> onPath(other).stream())
                                .findFirst());
        if (found.isPresent()) {
            return found.get();
        }
        String missing =
                "The browser tests need " + name + ". Put it on PATH, or name it with -Dskipfree." + name + "=FILE.";
        if (Boolean.parseBoolean(System.getenv("SKIPFREE_REQUIRE_BROWSER"))) {
            return fail(missing + " SKIPFREE_REQUIRE_BROWSER forbids skipping them.");
        }
        // Maven's summary counts skipped tests, but does not say why.
        if (!hasExplained) {
            hasExplained = true;
            System.err.println("Skipped. " + missing);
        }
        return abort(missing);
    }

    private static Optional<File> onPath(String name) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(directory -> List.of(new File(directory, name), new File(directory, name + ".exe")).stream())
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }

    static Path newDownloads() {
        try {
            return Files.createTempDirectory("skipfree-downloads-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Forgets the last test's page, its stored forms, logs, screen size and network. */
    public void reset() {
        driver.executeScript(
                "if (location.protocol === 'http:') { sessionStorage.clear(); Storage.prototype.setItem = () => {}; }");
        driver.get("about:blank");
        screen(WIDTH, HEIGHT);
        offline(false);
        complaints();
        requests();
    }

    public void phone() {
        screen(PHONE_WIDTH, PHONE_HEIGHT);
    }

    /** Whether the page needs no scrolling sideways on a phone. Firefox takes some of the width for its scroll bar. */
    public boolean fitsAPhone() {
        return (Boolean) driver.executeScript(
                "const page = document.documentElement; return page.scrollWidth <= Math.min(page.clientWidth, arguments[0])",
                PHONE_WIDTH);
    }

    /** Sets the size of the page's window, in CSS pixels. */
    public abstract void screen(int width, int height);

    public abstract void offline(boolean offline);

    /** The console's errors and warnings since the last call. Only Chromium counts a refused request among them. */
    public abstract List<String> complaints();

    /** The HTTP addresses that pages asked for since the last call. */
    public abstract List<String> requests();

    public <T> T await(Function<WebDriver, T> condition) {
        return await("a condition", condition);
    }

    /** Gives the condition's first value that is neither null nor false. */
    public <T> T await(String what, Function<WebDriver, T> condition) {
        try {
            return new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50))
                    .ignoring(StaleElementReferenceException.class)
                    .until(condition);
        } catch (TimeoutException late) {
            return fail("Waited in vain for " + what + ". The console has " + complaints());
        }
    }

    public WebElement one(String selector) {
        return await(selector, page -> page.findElement(By.cssSelector(selector)));
    }

    public List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    public String text(String selector) {
        return await(
                selector, page -> page.findElement(By.cssSelector(selector)).getText());
    }

    public List<String> texts(String selector) {
        return all(selector).stream().map(WebElement::getText).toList();
    }

    /** Waits until some element with this selector has the text. */
    public void awaitText(String selector, String text) {
        try {
            await(page -> texts(selector).stream().anyMatch(each -> each.contains(text)));
        } catch (AssertionError late) {
            fail(selector + " does not say \"" + text + "\", but " + texts(selector), late);
        }
    }

    /** What axe finds against WCAG 2.2 at level AA, in the page and its frames. */
    public List<String> barriers() {
        // A bar that sticks to the window's edge half covers whatever is scrolled under it, which axe takes for a small
        // target.
        String stick = "document.querySelectorAll('.submit').forEach((bar) => (bar.style.position = arguments[0]))";
        driver.executeScript(stick, "static");
        Results results = new AxeBuilder()
                .withTags(List.of("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"))
                .analyze(driver);
        driver.executeScript(stick, "");
        assertThat(results.getPasses()).as(results.getErrorMessage()).isNotEmpty();
        return results.getViolations().stream()
                .flatMap(rule -> rule.getNodes().stream().map(node -> rule.getId() + ": " + node.getHtml()))
                .toList();
    }

    /** Saves a picture of the window as a PNG file. */
    public void screenshot(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void quit() {
        driver.quit();
        FileSystemUtils.deleteRecursively(downloads.toFile());
    }
}
