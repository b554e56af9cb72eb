package org.isotherm.server.account;

/** How a caller proved who they are. */
enum SignInMethod {
    PASSWORD,
    SSO,
    TOKEN
}
