/** One state of a model, with names for its records that do not depend on how it was exported. */
package org.ifcseal.change.snapshot;
