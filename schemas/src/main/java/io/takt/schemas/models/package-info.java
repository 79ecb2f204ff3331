/** Model versions on their topic. A model is only bytes here. */
@NullMarked
package io.takt.schemas.models;

import org.jspecify.annotations.NullMarked;
