package io.skipfree.formats;

import org.jspecify.annotations.Nullable;

/** What a request calls its units of time and money, such as "hour" and "EUR". They are labels, and convert nothing. */
public record Units(@Nullable String time, @Nullable String money) {}
