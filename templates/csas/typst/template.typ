$page.typ()$

$front.typ()$

$exhibits.typ()$

$if(highlighting-definitions)$
$highlighting-definitions$
$endif$

$body$
