use strict;

require 'Text/Abbrev.pm';
require "strict.pm";
print join(',', sort keys %{ Text::Abbrev::abbrev('ab') }), "\n";
