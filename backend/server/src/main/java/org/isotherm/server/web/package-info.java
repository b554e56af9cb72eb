/** What all routes share: problems, strict requests, paging and CSV answers. */
@NullMarked
package org.isotherm.server.web;

import org.jspecify.annotations.NullMarked;
