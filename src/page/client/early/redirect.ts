// Leaves the page at an old address. Unlike its <meta> refresh, this keeps the query and the anchor.
const url = document.currentScript?.dataset.url;
if (url) location.replace(url.includes('#') ? url : url + location.search + location.hash);
