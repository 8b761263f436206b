package io.skipfree.api.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.converter.RsaKeyConverters;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtClaimNames;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

/** The two places where Spring Boot's checking of tokens is not what operators expect. */
@Configuration(proxyBeanMethods = false)
class Tokens {
    private static final String JWT = "'${spring.security.oauth2.resourceserver.jwt.";

    /** Takes the place of the default, which refuses the access tokens of RFC 9068. */
    @Bean
    JwtTypeValidator tokenTypes() {
        JwtTypeValidator types = new JwtTypeValidator("JWT", "application/jwt", "at+jwt", "application/at+jwt");
        types.setAllowEmpty(true);
        return types;
    }

    /** Given both an issuer and a key, Spring Boot ignores the key and asks the issuer for one. */
    @Bean
    @ConditionalOnExpression(
            JWT + "public-key-location:}' != '' && " + JWT + "issuer-uri:}' != '' && " + JWT + "jwk-set-uri:}' == ''")
    JwtDecoder decoderByIssuerAndKey(OAuth2ResourceServerProperties properties, JwtTypeValidator types)
            throws IOException {
        OAuth2ResourceServerProperties.Jwt settings = properties.getJwt();
        List<String> algorithms = settings.getJwsAlgorithms();
        SignatureAlgorithm algorithm = algorithms.size() == 1 ? SignatureAlgorithm.from(algorithms.get(0)) : null;
        if (algorithm == null) {
            throw new IllegalArgumentException(
                    "With public-key-location, jws-algorithms must name one algorithm, such as RS256.");
        }
        List<OAuth2TokenValidator<Jwt>> checks = new ArrayList<>(
                List.of(types, new JwtIssuerValidator(Objects.requireNonNull(settings.getIssuerUri()))));
        if (!settings.getAudiences().isEmpty()) {
            checks.add(new JwtClaimValidator<List<String>>(
                    JwtClaimNames.AUD,
                    given -> given != null && !Collections.disjoint(given, settings.getAudiences())));
        }
        try (InputStream key =
                Objects.requireNonNull(settings.getPublicKeyLocation()).getInputStream()) {
            NimbusJwtDecoder decoder = NimbusJwtDecoder.withPublicKey(
                            Objects.requireNonNull(RsaKeyConverters.x509().convert(key)))
                    .signatureAlgorithm(algorithm)
                    .build();
            decoder.setJwtValidator(JwtValidators.createDefaultWithValidators(checks));
            return decoder;
        }
    }
}
