/** The fix for code outside an .astro file that uses the variable `Astro`. The compiler or the bundler may find it. */
export const astroGlobalFix =
  'It exists only in .astro components. To read the front matter, use the variable frontmatter.';
