INSERT INTO `guests` SELECT 1 FROM `old`;
--          ^ dialect "MySQL"
--                            ^^^^ dialect "MySQL"
CREATE TABLE [order] (id INT AUTO_INCREMENT) ENGINE=InnoDB;
--           ^ dialect "T-SQL"
--                           ^^^^^^^^^^^^^^ dialect "MySQL"
--                                           ^^^^^^ dialect "MySQL"
   DECLARE @n INT;
-- ^^^^^^^ dialect "T-SQL"
SELECT q'[a]' FROM {{ ref('x') }};
--     ^ dialect "Oracle"
--                 ^ dialect "Jinja"
