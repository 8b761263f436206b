package io.skipfree.api.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.skipfree.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The workbench of a service that needs a token, behind a path prefix. */
class SignInTest extends InWorkbench {
    @TempDir
    Path directory;

    @Test
    void aTokenIsAskedForWithoutLosingTheFormAndAnotherUserSeesNothingOfTheFirst() throws Exception {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        Path pem = Files.writeString(
                directory.resolve("key.pem"),
                "-----BEGIN PUBLIC KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(key.toPublicKey().getEncoded()) + "\n-----END PUBLIC KEY-----\n");
        try (RunningService guarded = RunningService.start(
                "--spring.security.oauth2.resourceserver.jwt.public-key-location=" + pem.toUri(),
                "--skipfree.path-prefix=/tools/skipfree")) {
            browser.driver.get(guarded.url("/tools/skipfree/app#/ask/queue"));
            signIn("wrong");
            assertThat(browser.text(".token .fault")).contains("token").doesNotContain("Jwt", "decode");
            assertThat(browser.barriers()).isEmpty();
            signIn(token(key, "ann", 3600));
            page.type("/name", "Ann's line");

            keepInTheTab(token(key, "ann", -3600));
            page.press("Solve");
            browser.awaitText(".token .fault", "expired");
            signIn(token(key, "ann", 3600));
            assertThat(page.report("h1")).isEqualTo("Ann's line");
            assertThat(page.download("Save the report")).content(UTF_8).contains("Ann");
            assertThat(page.command())
                    .contains("/tools/skipfree/v1/jobs", "Bearer $TOKEN")
                    .doesNotContain("eyJ");
            assertThat(browser.requests()).allMatch(url -> url.startsWith(guarded.url("/tools/skipfree/")));

            keepInTheTab(token(key, "ann", -3600));
            page.press("Every state");
            signIn(token(key, "bob", 3600));
            page.press("How fast");
            assertThat(page.valueAt("/name")).doesNotContain("Ann");
            assertThat(browser.all("#report")).isEmpty();

            page.press("Sign out");
            browser.one("#token");
        }
    }

    private void signIn(String token) {
        WebElement field = browser.one("#token");
        browser.driver.executeScript("arguments[0].value = arguments[1]", field, token);
        field.sendKeys(Keys.ENTER);
    }

    /** Stands in for the time that it takes a token to expire. */
    private void keepInTheTab(String token) {
        browser.driver.executeScript(
                "sessionStorage.setItem(`skipfree-token ${location.pathname}`, arguments[0])", token);
    }

    private static String token(RSAKey key, String subject, int seconds) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .subject(subject)
                        .expirationTime(Date.from(Instant.now().plusSeconds(seconds)))
                        .build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }
}
