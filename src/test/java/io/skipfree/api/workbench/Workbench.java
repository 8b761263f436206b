package io.skipfree.api.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.ServiceClient;
import io.skipfree.api.report.Browser;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;
import tools.jackson.databind.JsonNode;

/** What a user does on the page. Fields are named by their JSON pointers. */
public record Workbench(Browser browser) {

    /** The selector of a field. Its faults have {@code -fault} after that, and how it was read has {@code -read}. */
    public static String at(String pointer) {
        return "#at" + pointer.replace('/', '-');
    }

    /** The field, with the folds around it opened. */
    public WebElement field(String pointer) {
        return unfolded(at(pointer));
    }

    /** The element, in the middle of the window, where no bar covers it. */
    public WebElement unfolded(String selector) {
        WebElement field = browser.one(selector);
        browser.driver.executeScript("""
                for (let fold = arguments[0].closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
                arguments[0].scrollIntoView({ block: "center" });""", field);
        return field;
    }

    /** Types over what is in a field. */
    public void type(String pointer, String text) {
        WebElement field = field(pointer);
        browser.driver.executeScript("arguments[0].focus(); arguments[0].select();", field);
        keys(Keys.DELETE, text);
    }

    /** Pastes over what is in a field. Tabs and line ends arrive as they would from a spreadsheet. */
    public void paste(String pointer, String text) {
        browser.driver.executeScript("""
                const [field, text] = arguments;
                field.focus();
                field.select();
                const paste = new Event("paste", { bubbles: true, cancelable: true });
                paste.clipboardData = { getData: () => text };
                if (field.dispatchEvent(paste)) {
                  field.value = text;
                  field.dispatchEvent(new Event("input", { bubbles: true }));
                }""", field(pointer), text);
    }

    /** Picks these words from a field's menu, or from the menu of a group's kinds. */
    public void choose(String pointer, String words) {
        menu(pointer).selectByVisibleText(words);
    }

    public List<String> choices(String pointer) {
        return menu(pointer).getOptions().stream().map(WebElement::getText).toList();
    }

    private Select menu(String pointer) {
        return new Select(unfolded("select" + at(pointer) + ", " + at(pointer) + " > select"));
    }

    /** The words that a field's menu shows. */
    public String choice(String pointer) {
        return menu(pointer).getFirstSelectedOption().getText();
    }

    /** The cells of a column of the table in this part of the page, on the page that is shown. */
    public List<String> column(String table, String heading) {
        List<String> headings = contents(table + " th");
        assertThat(headings).contains(heading);
        return contents(table + " td:nth-child(" + (headings.indexOf(heading) + 1) + ")");
    }

    /** As the browser's texts, but also of what is scrolled out of view. */
    public List<String> contents(String selector) {
        List<?> texts = (List<?>) browser.driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)", selector);
        return texts.stream().map(String::valueOf).toList();
    }

    /** Holds back the page's requests to addresses with this text, until {@link #release}. */
    public void hold(String address) {
        browser.driver.executeScript("""
                const [real, address] = [fetch, arguments[0]];
                const released = new Promise((resolve) => (window.release = resolve));
                window.fetch = async (url, options) => (url.includes(address) && await released, real(url, options));""", address);
    }

    public void release() {
        browser.driver.executeScript("release()");
    }

    public String valueAt(String pointer) {
        return browser.one(at(pointer)).getDomProperty("value");
    }

    /** Presses the first visible button, link or fold that starts with these words, by keyboard. */
    public void press(String words) {
        browser.await("a control that says " + words, page -> {
            WebElement control = (WebElement) browser.driver.executeScript("""
                    return [...document.querySelectorAll("button, a, summary")].find((each) => each.checkVisibility()
                      && [each.innerText, each.ariaLabel].some((text) => text?.startsWith(arguments[0])));""", words);
            if (control != null) {
                control.sendKeys(Keys.ENTER);
            }
            return control;
        });
    }

    public void keys(CharSequence... keys) {
        new Actions(browser.driver).sendKeys(keys).perform();
    }

    public void awaitFocus(String selector) {
        browser.await(page -> page.switchTo().activeElement().equals(browser.one(selector)));
    }

    public void awaitGone(String selector) {
        browser.await(selector + " to go", page -> browser.all(selector).isEmpty());
    }

    /** Tabs forward until the focus is here. */
    public void tabTo(String selector) {
        WebElement target = browser.one(selector);
        for (int tabs = 0; !browser.driver.switchTo().activeElement().equals(target); tabs++) {
            assertThat(tabs).as("tabs to reach " + selector).isLessThan(60);
            keys(Keys.TAB);
        }
    }

    /** Presses Solve, and returns the id of the new job or batch, which may still be running. */
    public String submit() {
        String before = browser.driver.getCurrentUrl();
        pressSolve();
        assertThat(browser.driver.getCurrentUrl())
                .as(() -> "Refused: " + browser.texts("#faults"))
                .isNotEqualTo(before);
        return id();
    }

    /** Presses Solve, and returns the id of the new job or batch once its results are shown. */
    public String solve() {
        String id = submit();
        browser.one("#report, #cases-table table");
        return id;
    }

    /** Presses Solve, and returns the list of faults that it is refused with. */
    public String refusal() {
        pressSolve();
        return browser.text("#faults");
    }

    private void pressSolve() {
        browser.one("#solve[aria-disabled=false]").sendKeys(Keys.ENTER);
        browser.one("#solve[aria-disabled=false]");
    }

    /** The JSON request that a template's form stands for, as Copy as curl gives it. */
    public JsonNode request() {
        String command = command();
        return ServiceClient.JSON.readTree(command.substring(command.indexOf("\n{"), command.lastIndexOf("END")));
    }

    /** What Copy as curl gives. */
    public String command() {
        press("Copy as curl");
        return browser.one("#curl").getDomProperty("textContent");
    }

    public String id() {
        String url = browser.driver.getCurrentUrl();
        return url.substring(url.lastIndexOf('/') + 1);
    }

    /** The text of a part of the report, which is in a frame. */
    public String report(String selector) {
        return browser.await(page -> (String) browser.driver.executeScript(
                "return document.getElementById('report')?.contentDocument.querySelector(arguments[0])?.innerText",
                selector));
    }

    /** Drops a file as a file manager would. A zone's selector is {@code #} and the name of its part of the upload. */
    public void drop(String zone, String name, String content) {
        browser.driver.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[2]], arguments[1]));
                arguments[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
                """, browser.one(zone), name, content);
    }

    /** Chooses a file on disk. */
    public void attach(String zone, Path file) {
        browser.one(zone).sendKeys(file.toAbsolutePath().toString());
    }

    /** Presses a button, and returns the file that it saves. */
    public Path download(String words) {
        File folder = browser.downloads.toFile();
        Arrays.stream(folder.listFiles()).forEach(File::delete);
        press(words);
        // Both browsers write under another name until the file is whole.
        return browser.await("a download", page -> {
            assertThat(contents("#answer > .problem")).isEmpty();
            File[] files = folder.listFiles();
            boolean isWhole = files.length == 1
                    && files[0].length() > 0
                    && !files[0].getName().matches("\\..*|.*\\.(part|crdownload)");
            return isWhole ? files[0].toPath() : null;
        });
    }
}
