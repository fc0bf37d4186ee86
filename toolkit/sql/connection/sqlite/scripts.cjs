// Node runs these two files as they are, so they are copied into the package beside this one, not bundled.
exports.locateScripts = () => [require.resolve('./child.mjs'), require.resolve('./engine.mjs')];
