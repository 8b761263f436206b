package io.skipfree.api.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import io.skipfree.api.report.Browser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What a user does on the page. Fields are named by their JSON pointers. */
record Workbench(Browser browser) {

    static String at(String pointer) {
        return "#at" + pointer.replace('/', '-');
    }

    void type(String pointer, String text) {
        browser.one(at(pointer)).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
    }

    String valueAt(String pointer) {
        return browser.one(at(pointer)).getDomProperty("value");
    }

    /** Presses the button, link or fold with these words, by keyboard. */
    void press(String words) {
        WebElement control = browser.await(page -> browser.all("button, a, summary").stream()
                .filter(each -> each.getText().startsWith(words))
                .findFirst()
                .orElse(null));
        control.sendKeys(Keys.ENTER);
    }

    void keys(CharSequence... keys) {
        new Actions(browser.driver).sendKeys(keys).perform();
    }

    void awaitFocus(String selector) {
        browser.await(page -> page.switchTo().activeElement().equals(browser.one(selector)));
    }

    /** Tabs forward until the focus is here. */
    void tabTo(String selector) {
        WebElement target = browser.one(selector);
        for (int tabs = 0; !browser.driver.switchTo().activeElement().equals(target); tabs++) {
            assertThat(tabs).as("tabs to reach " + selector).isLessThan(60);
            keys(Keys.TAB);
        }
    }

    /** Presses Solve, and returns the id of the new job or batch once its results are shown. */
    String solve() {
        String before = browser.driver.getCurrentUrl();
        press("Solve");
        browser.await(page -> !before.equals(page.getCurrentUrl()));
        browser.one("#report, #cases-table table");
        return id();
    }

    String id() {
        String url = browser.driver.getCurrentUrl();
        return url.substring(url.lastIndexOf('/') + 1);
    }

    /** The text of a part of the report, which is in a frame. */
    String report(String selector) {
        return browser.await(page -> (String) browser.driver.executeScript(
                "return document.getElementById('report')?.contentDocument.querySelector(arguments[0])?.innerText",
                selector));
    }

    /** Drops a file as a file manager would. */
    void drop(String zone, String name, String content) {
        browser.driver.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[2]], arguments[1]));
                arguments[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
                """, browser.one(zone), name, content);
    }

    Path download(String words, Path file) {
        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allow", "downloadPath", file.getParent().toString()));
        press(words);
        browser.await(page -> Files.exists(file) && file.toFile().length() > 0);
        return file;
    }
}
