/** Makes the change record between two models, and applies one to a model. */
package org.ifcseal.change.patch;
