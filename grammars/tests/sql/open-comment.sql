SELECT /* outer /* inner */ 1;
--     ^^ error "never closed"
