package org.tenor.diagnostics;

/** How well the chains mix for one latent variable on one date. */
public record StateMixing(String variable, String date, Mixing mixing) {}
