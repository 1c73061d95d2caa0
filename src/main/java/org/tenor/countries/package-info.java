/** Several countries' curves under one physical law: the model, and its sampler. */
package org.tenor.countries;
