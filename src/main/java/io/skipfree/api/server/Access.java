package io.skipfree.api.server;

import io.skipfree.jobs.ProblemType;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.BearerTokenAuthenticationEntryPoint;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;

/** With a JWT issuer or key set, {@code /v1} needs a token. Without one, it is open to all but other sites' pages. */
@Configuration(proxyBeanMethods = false)
class Access {
    private static final Logger LOG = LoggerFactory.getLogger(Access.class);
    private static final Pattern OUT_OF_ITS_TIME = Pattern.compile("(expired at|used before) ([\\d-]+)T([\\d:]+)");
    private static final List<Map.Entry<Pattern, String>> CAUSES = List.of(
            Map.entry(Pattern.compile("no subject"), "It has no subject (sub)."),
            Map.entry(Pattern.compile("\\baud claim"), "It is for another audience."),
            Map.entry(Pattern.compile("\\biss claim"), "It is from another issuer."),
            Map.entry(
                    Pattern.compile("(?i)signed JWT|signature|algorithm"),
                    "It is not signed by this service's issuer."),
            Map.entry(Pattern.compile("multiple bearer tokens"), "The request has more than one."));

    @Bean
    SecurityFilterChain securityFilterChain(HttpSecurity http, ObjectProvider<JwtDecoder> decoders, Problems problems) {
        // There are no cookies or sessions, so another site's page can only write where no token is needed.
        http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS));
        JwtDecoder decoder = decoders.getIfAvailable();
        if (decoder == null) {
            return http.addFilterAt(new CrossSiteFilter(problems), CsrfFilter.class)
                    .build();
        }
        AuthenticationEntryPoint refuse = (request, response, failure) -> refuse(request, response, failure, problems);
        return http.authorizeHttpRequests(requests -> requests
                        // The end of a wait continues a request that has been let in.
                        .dispatcherTypeMatchers(DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers("/v1/**")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .oauth2ResourceServer(server -> server.authenticationEntryPoint(refuse)
                        .withObjectPostProcessor(new ObjectPostProcessor<BearerTokenAuthenticationFilter>() {
                            @Override
                            public <F extends BearerTokenAuthenticationFilter> F postProcess(F filter) {
                                filter.setAuthenticationFailureHandler(refuse::commence);
                                return filter;
                            }
                        })
                        .jwt(jwt -> jwt.decoder(token -> decode(decoder, token))
                                .jwtAuthenticationConverter(Access::bySubject)))
                .build();
    }

    /** The issuer is first asked for its keys by the first token, and may be down. */
    private static Jwt decode(JwtDecoder decoder, String token) {
        try {
            return decoder.decode(token);
        } catch (JwtDecoderInitializationException e) {
            throw new JwtException("Cannot reach the issuer", e);
        }
    }

    /** Tokens with no subject would share an owner. */
    private static AbstractAuthenticationToken bySubject(Jwt token) {
        String subject = token.getSubject();
        if (subject == null || subject.isBlank()) {
            throw new InvalidBearerTokenException("The token has no subject (sub)");
        }
        return new JwtAuthenticationToken(token, List.of(), subject);
    }

    private static void refuse(
            HttpServletRequest request,
            HttpServletResponse response,
            AuthenticationException failure,
            Problems problems)
            throws IOException {
        if (failure instanceof AuthenticationServiceException) {
            LOG.warn("Cannot check tokens: {}", failure.getMessage());
            problems.send(
                    ProblemType.ISSUER_UNAVAILABLE.problem(
                            "The keys to check the token could not be fetched. Try again shortly."),
                    response);
            return;
        }
        new BearerTokenAuthenticationEntryPoint().commence(request, response, failure);
        String detail = failure instanceof OAuth2AuthenticationException rejected
                ? "The token was rejected. "
                        + cause(String.valueOf(rejected.getError().getDescription()))
                : "Send a token from this service's issuer in the header Authorization: Bearer <token>.";
        problems.send(ProblemType.UNAUTHORIZED.problem(detail), response);
    }

    /** Spring Security tells its causes apart only by their text, which is written for programmers. */
    private static String cause(String description) {
        Matcher time = OUT_OF_ITS_TIME.matcher(description);
        if (time.find()) {
            String moment = time.group(2) + " " + time.group(3) + " UTC.";
            return time.group(1).equals("expired at")
                    ? "It expired at " + moment + " Get a new one."
                    : "It is not valid until " + moment;
        }
        return CAUSES.stream()
                .filter(cause -> cause.getKey().matcher(description).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("It is not whole, or is no access token. Copy all of it again.");
    }
}
