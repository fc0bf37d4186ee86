<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>Sample feed</title>
    <link>https://example.com/</link>
    <description>Sample articles about this reader.</description>
    <item>
      <title>How to use this reader</title>
      <link>https://example.com/articles/1</link>
      <dc:creator>Sample User 1</dc:creator>
      <pubDate>Thu, 28 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>This is a sample feed. To read a real one, press <b>o</b> in the list and give its address.</p>
        <p>In the list:</p>
        <ul><li>Enter opens an article, and / searches the titles.</li>
        <li>m marks one as read or unread, and M marks them all.</li>
        <li>The right mouse button opens a menu.</li></ul>
        <p>In an article:</p>
        <ul><li>n and p go to the next and the previous one.</li>
        <li>Escape goes back.</li></ul>
        <p>Everywhere, Ctrl+P lists the commands and ? lists the keys.</p>
      ]]></description>
    </item>
    <item>
      <title>Screens keep their own focus</title>
      <link>https://example.com/articles/2</link>
      <dc:creator>Sample User 2</dc:creator>
      <pubDate>Mon, 25 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>The list is one screen and this article is another. While this one is in front, the list stays as it was left, with its cursor, its search and its scroll position.</p>
        <p>Each screen has its own keys too. The footer shows those that work now, so it changes as you go back and forth.</p>
      ]]></description>
    </item>
    <item>
      <title>One command, five places</title>
      <link>https://example.com/articles/3</link>
      <dc:creator>Sample User 1</dc:creator>
      <pubDate>Fri, 22 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>&ldquo;Mark all as read&rdquo; is defined once. That gives it a key, a row in the context menu, an entry in the command palette and a line in the key help. A flag would put it in the footer as well.</p>
        <p>While nothing is unread, it is greyed out in the menu and gone from the rest.</p>
      ]]></description>
    </item>
    <item>
      <title>Loading in the background</title>
      <link>https://example.com/articles/4</link>
      <dc:creator>Sample User 2</dc:creator>
      <pubDate>Tue, 19 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>The feed is loaded by a task. Opening another feed aborts the load that is under way, so a slow server never overwrites a newer answer.</p>
        <p>If a reload fails, the articles stay, and the reason shows under them.</p>
      ]]></description>
    </item>
    <item>
      <title>Themes, with a preview</title>
      <link>https://example.com/articles/5</link>
      <dc:creator>Sample User 1</dc:creator>
      <pubDate>Sat, 16 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>Press Ctrl+P and choose &ldquo;Change the theme&rdquo;. Each theme is applied as the cursor reaches it. Enter keeps it, and Escape brings the old one back.</p>
      ]]></description>
    </item>
    <item>
      <title>Wide characters: 漢字, かな, 한글</title>
      <link>https://example.com/articles/6</link>
      <dc:creator>Sample User 2</dc:creator>
      <pubDate>Wed, 13 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>Some characters take two cells: 端末の画面では、漢字は二桁を使います。 Lines still wrap where they should.</p>
      ]]></description>
    </item>
    <item>
      <title>Text stays text: [b] &amp; &lt;i&gt;</title>
      <link>https://example.com/articles/7</link>
      <dc:creator>Sample User 1</dc:creator>
      <pubDate>Sun, 10 Mar 2024 09:00:00 GMT</pubDate>
      <description><![CDATA[
        <p>A title or a body may hold anything, such as [bold]markup[/bold] or &lt;tags&gt;. It is shown as it is written.</p>
        <pre>if (a &lt; b) {
  swap(a, b);
}</pre>
      ]]></description>
    </item>
  </channel>
</rss>
