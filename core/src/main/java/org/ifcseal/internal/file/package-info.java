/** Tells the form of a model's file: zipped or not, UTF-16 or not, STEP or XML. */
package org.ifcseal.internal.file;
