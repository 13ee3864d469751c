package org.ifcseal.sign;

import java.time.Clock;
import java.util.Map;
import org.ifcseal.SigningKey;

/** What a {@link org.ifcseal.Signer} was built with. */
public record SigningOptions(
    SigningKey key, Clock clock, boolean fileOnly, Map<String, String> metadata) {}
